require macro std.Embed:*;

class Misused {
    String missing = embed!("absent.txt");
    String folder = embed!("data");
    String computed = embed!("data/" + missing);
}
