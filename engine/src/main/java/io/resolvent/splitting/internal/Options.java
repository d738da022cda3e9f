package io.resolvent.splitting.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The parameters that a user has set. It is immutable. */
public final class Options {
    public static final Options NONE = new Options(Map.of());

    private final Map<Option<?>, Object> values;

    private Options(Map<Option<?>, Object> values) {
        this.values = values;
    }

    public <T> Options with(Option<T> option, T value) {
        Map<Option<?>, Object> changed = new LinkedHashMap<>(values);
        changed.put(option, Objects.requireNonNull(value, option.name()));
        return new Options(changed);
    }

    public <T> Optional<T> get(Option<T> option) {
        return Optional.ofNullable(values.get(option)).map(option::cast);
    }

    Set<Option<?>> given() {
        return values.keySet();
    }
}
