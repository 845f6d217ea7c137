import lombok.experimental.Delegate;

class Unsupported {
    @Delegate java.util.List<String> items;
}
