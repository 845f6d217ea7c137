require macro std.Strings:*;

class Misused {
    String open = f"a {1 +} b";
    String unclosed = f"a {b";
    String empty = f"{}";
    String close = f"a } b";
    String python = f"{1.5:.2f}";
    String two = f"{1:%d %d}";
    String unknown = f"{1:%q}";
    String escape = f"\d{1}";
    String brace = f"\{1\}";
}
