import java.io.File;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.data.ExecutionDataStore;

/** Prints each method in a folder of classes that JaCoCo would report on. */
public class Coverage {
    public static void main(String[] arguments) throws Exception {
        var coverage = new CoverageBuilder();
        new Analyzer(new ExecutionDataStore(), coverage).analyzeAll(new File(arguments[0]));
        for (var type : coverage.getClasses()) {
            for (var method : type.getMethods()) System.out.println(type.getName() + "." + method.getName());
        }
    }
}
