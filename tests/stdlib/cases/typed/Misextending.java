require macro std.typed.Extensions:*;
import extension Texts;
import extension Texts.More;
import extension not.There;

class Misextending {
    String both = "a".tag("b");
}
