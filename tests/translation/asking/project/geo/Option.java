package geo;

sealed interface Option<T> {
    record Some<T>(T value) implements Option<T> { }
    record Tagged<K, V>(K tag, V value) implements Option<V> { }
}
