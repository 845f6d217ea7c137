package rules;

require macro aspectj.Aspects:*;

public aspect Everything {
    pointcut nothing();

    // `proceed` is no join point itself, or this would never end.
    Object around(): (call(* *(..)) && within(Everything)) || execution(* sweep()) || nothing() {
        return proceed();
    }
}
