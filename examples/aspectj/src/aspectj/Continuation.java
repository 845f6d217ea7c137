package aspectj;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.aspectj.lang.ProceedingJoinPoint;

/**
 * Proceeds with some of a join point's values changed. The weaver wants `this` if the pointcut
 * binds it, then the target if it binds that, and then every argument, bound or not.
 */
public final class Continuation {
    private final ProceedingJoinPoint point;
    private final List<Object> receivers = new ArrayList<>();
    private final Object[] arguments;

    public Continuation(ProceedingJoinPoint point) {
        this.point = point;
        this.arguments = point.getArgs();
    }

    public Continuation withThis(Object value) {
        receivers.add(0, value);
        return this;
    }

    public Continuation withTarget(Object value) {
        receivers.add(value);
        return this;
    }

    /** A negative position counts from the end. */
    public Continuation withArgument(int position, Object value) {
        arguments[position < 0 ? arguments.length + position : position] = value;
        return this;
    }

    /** Whatever the join point throws passes through, though advice does not declare it. */
    @SuppressWarnings("unchecked")
    public <E extends Throwable> Object proceed() throws E {
        List<Object> values = new ArrayList<>(receivers);
        Collections.addAll(values, arguments);
        try {
            return point.proceed(values.toArray());
        } catch (Throwable thrown) {
            throw (E) thrown;
        }
    }
}
