package derive;

require macro m.Ask:*;

public class Mirrored { mirror! made.PersonCopy; }
