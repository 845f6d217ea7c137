package guava;

import com.google.common.collect.*;
import lombok.*;

class Immutables {
    @Builder(toBuilder = true) @Value static class Every<T> {
        @Singular ImmutableList<? extends T> items;
        @Singular ImmutableCollection<String> things;
        @Singular(ignoreNullCollections = true) ImmutableSet<String> tags;
        @Singular ImmutableSortedSet<String> words;
        @Singular ImmutableMap<String, @NonNull T> entries;
        @Singular ImmutableBiMap<String, String> pairs;
        @Singular ImmutableSortedMap<String, ?> indices;
        @Singular ImmutableTable<String, Integer, T> cells;
    }

    @SuperBuilder(toBuilder = true, setterPrefix = "add") @ToString static class Inheritable {
        @Singular("one") ImmutableList<Integer> many;
    }
}
