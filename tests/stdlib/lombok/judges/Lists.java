import java.lang.reflect.Field;
import java.util.Collection;

/** Prints the lists of other libraries' annotations that Lombok has, one name a line. */
public class Lists {
    public static void main(String[] arguments) throws Exception {
        var launcher = Class.forName("lombok.launch.Main").getDeclaredMethod("getShadowClassLoader");
        launcher.setAccessible(true);
        var holder = ((ClassLoader) launcher.invoke(null)).loadClass("lombok.core.handlers.HandlerUtil");
        for (Field field : holder.getFields()) {
            if (field.get(null) instanceof Collection<?> names) {
                for (Object name : names) System.out.println(field.getName() + " " + name);
            }
        }
    }
}
