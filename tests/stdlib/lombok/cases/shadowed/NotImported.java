import org.example.Data;
import org.example.nullness.*;

// Only this comment mentions lombok.
@Data
class NotImported {
    @NonNull @Getter String name;
    val field;
}
