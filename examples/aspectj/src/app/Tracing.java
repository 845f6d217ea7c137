package app;

require macro aspectj.Aspects:*;
require macro extension.Outermost;

public aspect Tracing {
    pointcut request(): outermost(call(* app..Fib*.of(..)));

    before(int n): request() && args(n) && if(n > 40) {
        System.out.println("a large request: " + n);
    }

    after() returning (long answer): request() {
        System.out.println("answered " + answer);
    }

    after() throwing (RuntimeException failure): request() {
        System.out.println("failed with " + failure.getMessage());
    }

    after(): execution(public !static * Fibonacci+.get*()) {
        // Outside their places in an aspect, AspectJ's words are ordinary names.
        String pointcut = thisJoinPoint.getSignature().getName(), after = "after ";
        System.out.println(after + pointcut);
    }
}
