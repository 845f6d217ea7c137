package rules;

import zoo.Keeper;

require macro aspectj.Aspects:*;

aspect Inner {
    before(int grams): Keeper.feeding(grams) && if(grams > 10) && if(thisJoinPoint.getArgs().length == 2) {
        System.out.println("a feast in " + thisJoinPointStaticPart.getSignature().getName());
    }

    before(int grams): Keeper.feeding(grams) { System.out.println("inner " + grams); }

    after(): call(int eat(int)) {
        System.out.println("called from " + thisEnclosingJoinPointStaticPart.getSignature().getName());
    }
}
