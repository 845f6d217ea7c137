package rules;

require macro aspectj.Aspects:*;

public aspect Order {
    declare precedence: Outer, Inn*, zoo.Keeper.Rota, Counting+;
}
