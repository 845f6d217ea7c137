require macro std.Parameters:*;
record OnRecord(int a = 1) {}
