import lombok.*;

@interface Data {}

@Data class ByTheFile {
    @Getter int read;

    static void local() {
        class val {}
        val own = new val();
    }
}
