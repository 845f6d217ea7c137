package derive;

require macro m.Ask:*;

public class Twice { mirror! Mirrored; }

counted! class Counted { int a, b; }
