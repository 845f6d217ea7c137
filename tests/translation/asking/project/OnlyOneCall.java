require macro m.Ask:*;

class OnlyOneCall {
    { its!("", "[t.is_a(each) for each in ('Long', 'CharSequence', 'Number', 'Object', 'Runnable')]", "[False, True, False, True, False]"); }
}
