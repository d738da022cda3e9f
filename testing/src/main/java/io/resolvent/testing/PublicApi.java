package io.resolvent.testing;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Holds a module to its {@code api.txt}, which has a line for everything that a user can name. A listed line that no
 * longer holds fails the build, always. A new one fails it until {@code -Dapi.add} has added it, so that nothing is
 * exported by accident.
 */
public final class PublicApi {
    private static final Path LISTING = Path.of("api.txt");

    private final SortedSet<String> lines = new TreeSet<>();

    private PublicApi() {}

    /** Checks the module that a class is in: what it exports or, without a descriptor, that class's package. */
    public static void check(Class<?> member) throws IOException, URISyntaxException, ClassNotFoundException {
        Path classes = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        PublicApi api = new PublicApi();
        for (String exported : exports(classes, member)) {
            api.addPackage(classes, exported, member.getClassLoader());
        }
        List<String> listed = Files.readAllLines(LISTING);
        requireNone(
                "A released API cannot shrink, but these are gone",
                listed.stream().filter(line -> !api.lines.contains(line)));
        requireNone("These expose an internal type", api.lines.stream().filter(line -> line.contains(".internal.")));
        if (System.getProperty("api.add") != null) {
            Files.write(LISTING, api.lines);
        } else {
            requireNone(
                    "These are new: hide them, or keep them for ever with -Dapi.add",
                    api.lines.stream().filter(line -> !listed.contains(line)));
        }
    }

    private static void requireNone(String complaint, Stream<String> lines) {
        List<String> found = lines.toList();
        if (!found.isEmpty()) {
            throw new AssertionError(complaint + ":\n" + String.join("\n", found));
        }
    }

    private static List<String> exports(Path classes, Class<?> member) throws IOException {
        Path descriptor = classes.resolve("module-info.class");
        if (!Files.exists(descriptor)) {
            return List.of(member.getPackageName());
        }
        try (InputStream in = Files.newInputStream(descriptor)) {
            return ModuleDescriptor.read(in).exports().stream()
                    .filter(export -> !export.isQualified())
                    .map(ModuleDescriptor.Exports::source)
                    .toList();
        }
    }

    private void addPackage(Path classes, String name, ClassLoader loader) throws IOException, ClassNotFoundException {
        try (Stream<Path> files = Files.list(classes.resolve(name.replace('.', '/')))) {
            for (String file : files.map(path -> path.getFileName().toString()).toList()) {
                if (file.matches("\\w+\\.class")) {
                    addType(Class.forName(name + "." + file.replace(".class", ""), false, loader));
                }
            }
        }
    }

    private void addType(Class<?> type) {
        if (!isVisible(type.getModifiers())) {
            return;
        }
        String kind = type.isEnum() ? "enum" : type.isInterface() ? "interface" : "class";
        add(type, kind);
        if (!type.isEnum() && !type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
            add(type, "open to subtypes");
        }
        List<Type> supertypes = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (!type.isEnum()) {
            supertypes.add(Objects.requireNonNullElse(type.getGenericSuperclass(), Object.class));
        }
        supertypes.stream()
                .filter(parent -> !parent.equals(Object.class))
                .forEach(parent -> add(type, "is a " + parent.getTypeName()));
        addMembers(type);
        for (Class<?> nested : type.getDeclaredClasses()) {
            addType(nested);
        }
    }

    private void addMembers(Class<?> type) {
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                add(type, field.toGenericString());
            }
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers())) {
                add(type, constructor.toGenericString().replace(type.getName() + "(", "new("));
            }
        }
        for (Method method : type.getDeclaredMethods()) {
            if (isVisible(method.getModifiers()) && !method.isSynthetic()) {
                add(type, method.toGenericString());
            }
        }
    }

    private void add(Class<?> type, String declaration) {
        String brief = declaration
                .replace(type.getName() + ".", "")
                .replace("public ", "")
                .replace("java.lang.", "");
        lines.add((type.getName() + ": " + brief).replace("io.resolvent.", ""));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
