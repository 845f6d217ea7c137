require macro m.Ask:*;

class AddedFromBody { Object o = is!(Expressions.POOL, "java.lang.StringBuilder"); }
