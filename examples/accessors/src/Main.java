require macro beans.Accessors;

public class Main {
    static class Window {
        accessible private final String title = "Untitled";
        accessible private int width = 640, height = 480;
        accessible private boolean visible;
    }

    public static void main(String[] args) {
        Window window = new Window();
        window.setWidth(800);
        window.setVisible(true);
        System.out.println(window.getTitle() + ": " + window.getWidth() + " by " + window.getHeight());
        System.out.println("visible: " + window.isVisible());
    }
}
