package guava_everywhere;

import java.util.*;
import lombok.*;

@Builder(toBuilder = true) @Value class Usual {
    @Singular Iterable<String> parts;
    @Singular Collection<String> things;
    @Singular List<String> items;
    @Singular Set<String> tags;
    @Singular SortedSet<String> words;
    @Singular NavigableSet<String> marks;
    @Singular Map<String, String> entries;
    @Singular SortedMap<String, String> indices;
    @Singular NavigableMap<String, String> routes;
}
