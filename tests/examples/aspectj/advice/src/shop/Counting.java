package shop;

require macro aspectj.Aspects:*;

public aspect Counting extends Counter {
    pointcut counted(): execution(void Till.ring());
}
