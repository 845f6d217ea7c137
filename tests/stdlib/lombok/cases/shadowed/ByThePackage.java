import lombok.*;

@Value @ToString
public class ByThePackage {
    @interface NonNull {}

    static class val {}

    @Setter @NonNull String name;

    public static void main(String[] args) {
        ByThePackage bean = new ByThePackage();
        bean.setName(null);
        val own = new val();
        own = null;
        System.out.println(bean + " " + own + " " + ByThePackage.class.isAnnotationPresent(Value.class));
    }
}
