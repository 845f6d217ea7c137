package derive;

require macro m.Ask:*;

derive! public record Person<T>(String name, Kind kind) { public enum Kind { A } }
