package $macrojava;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The types of the project's packages, which most files of a build see alike and so need not ask for. */
final class Listings {
    private static final int VIEWS_KEPT = 4;

    private final Map<String, Map<String, Json>> byView = new LinkedHashMap<>(16, 0.75f, true);
    private final List<String> reused = new ArrayList<>();

    /** Files with the same {@code view} see the same types. It is null for one that has a view of its own. */
    Json of(String view, String packageName, Supplier<Json> ask) {
        if (view == null) {
            return ask.get();
        }
        Map<String, Json> known = byView.computeIfAbsent(view, key -> new HashMap<>());
        if (byView.size() > VIEWS_KEPT) {
            byView.remove(byView.keySet().iterator().next());
        }
        if (known.containsKey(packageName)) {
            reused.add(packageName);
        } else {
            known.put(packageName, ask.get());
        }
        return known.get(packageName);
    }

    /** The packages since the last call that Python was not asked for, though an answer depends on them. */
    List<String> takeReused() {
        List<String> taken = List.copyOf(reused);
        reused.clear();
        return taken;
    }
}
