package rules;

import zoo.Dog;

require macro aspectj.Aspects:*;

public aspect Policy {
    declare warning: execution(* Dog.run()): "dogs " + "should walk";
}
