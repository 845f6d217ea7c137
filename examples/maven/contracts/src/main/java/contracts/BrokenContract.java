package contracts;

/** A condition given to {@code demand!} was false. */
public class BrokenContract extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BrokenContract(String condition) {
        super("broken contract: " + condition);
    }
}
