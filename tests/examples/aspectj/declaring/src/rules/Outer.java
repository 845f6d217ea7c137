package rules;

import zoo.Keeper;

require macro aspectj.Aspects:*;

public aspect Outer {
    // The pointcut is another file's, which does not matter while the values stay as they are.
    void around(int grams): Keeper.feeding(grams) {
        System.out.println("outer " + grams + " " + (aspectOf() == this));
        proceed(grams);
    }
}
