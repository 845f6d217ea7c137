package cycle;

require macro m.Ask:*;

class Outside {
    member!(A, "names(t.fields)", "inA inBToo");

    void seesTheFinishedMembers() {
        has!(B, "names(t.fields)", "inB inCToo");
        has!(C, "names(t.fields)", "inC inAToo");
    }
}
