package io.resolvent.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Named values in order, printed as a JSON object or as lines for people. A value is a string, a number, a boolean,
 * other fields, or a list of those. A number that is not finite is null in JSON; NaN is left out of the text.
 */
public final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Adds a value, or replaces one in its place. */
    public Fields put(String key, Object value) {
        values.put(key, value);
        return this;
    }

    public Fields putAll(Fields others) {
        values.putAll(others.values);
        return this;
    }

    public String json() {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            write(json, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Returns a line for each value, with the keys in a column. */
    public String text() {
        TextTable table = new TextTable();
        values.forEach((key, value) -> {
            String text = text(key);
            if (!text.isEmpty()) {
                table.add(List.of(key.replace('_', ' '), text));
            }
        });
        return table.toString();
    }

    /** Returns one value for people to read, or "" if there is none. */
    public String text(String key) {
        Object value = values.getOrDefault(key, "");
        if (value instanceof Double number) {
            // Objectives are compared digit by digit; all else is read for its size.
            return number.isNaN() ? "" : Numbers.rounded(number, key.equals("objective") ? 11 : 4);
        }
        return value instanceof Fields nested ? nested.inOneLine() : value.toString();
    }

    private String inOneLine() {
        StringJoiner line = new StringJoiner(", ");
        for (String key : values.keySet()) {
            if (!text(key).isEmpty()) {
                line.add(key.replace('_', ' ') + " " + text(key));
            }
        }
        return line.toString();
    }

    private static void write(JsonWriter json, Object value) throws IOException {
        if (value instanceof Fields fields) {
            json.beginObject();
            for (Map.Entry<String, Object> field : fields.values.entrySet()) {
                write(json.name(field.getKey()), field.getValue());
            }
            json.endObject();
        } else if (value instanceof List<?> list) {
            json.beginArray();
            for (Object element : list) {
                write(json, element);
            }
            json.endArray();
        } else if (value instanceof Number number) {
            json.value(Double.isFinite(number.doubleValue()) ? number : null);
        } else if (value instanceof Boolean flag) {
            json.value(flag.booleanValue());
        } else {
            json.value(value.toString());
        }
    }
}
