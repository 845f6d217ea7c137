import java.util.Arrays;
import org.aspectj.bridge.MessageHandler;
import org.aspectj.tools.ajc.Main;

/** Prints, for each file, whether ajc finds no syntax error in it. */
public class Parses {
    public static void main(String[] files) {
        for (String file : files) {
            String classPath = System.getProperty("java.class.path");
            MessageHandler messages = new MessageHandler();
            String[] arguments = {"-17", "-proc:none", "-cp", classPath, "-d", file + ".out", file};
            new Main().run(arguments, messages);
            System.out.println(
                Arrays.stream(messages.getErrors()).noneMatch(each -> each.getMessage().contains("Syntax error")));
        }
    }
}
