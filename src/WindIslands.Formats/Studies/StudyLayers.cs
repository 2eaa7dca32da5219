using WindIslands.Formats.Cases;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>Lays a study over its bases, and <c>--set</c> over that, to give one map of keys.</summary>
internal sealed class StudyLayers(Reading reading)
{
    private static readonly InputFile CommandLine = InputFile.InMemory("--set", []);

    /// <summary>A path, or else the name of a built-in case.</summary>
    public static InputFile Find(string path, string name) =>
        File.Exists(path) ? InputFile.At(path)
        : BuiltInCases.Names.Contains(name) ? BuiltInCases.File(name)
        : File.Exists(Path.Combine(path, "study.yaml")) ? InputFile.At(Path.Combine(path, "study.yaml"))
        : Path.HasExtension(name) || Path.GetFileName(name) != name ? InputFile.At(path)
        : throw new InputException(
            $"{name}: there is no such file or built-in case. {Wording.Suggest(name, BuiltInCases.Names)}"
        );

    public Node Resolve(InputFile file, IReadOnlyList<string> sets)
    {
        var changes = sets.Select(Parse).ToList();
        var study = Load(file, [], changes.LastOrDefault(change => change.Path is ["base"]).Value);
        foreach (var (path, value) in changes.Where(change => change.Path is not ["base"]))
            study = WithoutStaleNotes(study, Set(study, path, value, StudyKeys.Root));
        return StudyKeys.Root.Check(study);
    }

    /// <summary>The overrides alone, laid over nothing.</summary>
    public Node Overrides(IReadOnlyList<string> sets) =>
        sets.Select(Parse)
            .Aggregate(Node.Map(new(CommandLine, 0, "")), (keys, change) =>
                Set(keys, change.Path, change.Value, StudyKeys.Root)
            );

    private static MapForm? MapOf(Form? form) => (form is ListForm { OrOne: true } list ? list.Item : form) as MapForm;

    private static Node? Merge(Node? below, Node above, Form? form)
    {
        if (above.IsNull)
            return null;
        if (form is NotesForm && below is not null)
            return above.Entries.Aggregate(below, (notes, note) =>
                notes.With(note.Key, note.Value.IsNull ? null : note.Value)
            );
        if (below is null || form is not MapForm { AlwaysReplaces: false } map)
            return above;

        // What is replaced is never looked at, so a base may hold what the product lacks.
        above = map.Expand(above);
        if (!above.IsMap || map.Replacing.Any(key => above[key] is not null))
            return above;
        return above.Entries.Aggregate(map.Expand(below), (merged, entry) =>
            merged.With(
                entry.Key,
                map[entry.Key] is null ? entry.Value : Merge(merged[entry.Key], entry.Value, map[entry.Key])
            )
        );
    }

    private static Node WithoutStaleNotes(Node before, Node after) =>
        before["assumptions"] is { } old && after["assumptions"] is { } notes
            ? after.With(
                "assumptions",
                old.Entries.Where(note => notes[note.Key] == note.Value && before.At(note.Key) != after.At(note.Key))
                    .Aggregate(notes, (kept, note) => kept.With(note.Key, null))
            )
            : after;

    private (string[] Path, Node Value) Parse(string set)
    {
        if (set.Split('=', 2) is not [{ Length: > 0 } key, var value] || key.Count('.') > Limits.Nesting)
            throw new InputException($"--set {Wording.Short(set)}: write KEY=VALUE, such as wake.k=0.05.");
        return (key.Trim().Split('.'), reading.Documents.Parse(value, new(CommandLine, 0, key)));
    }

    private Node Set(Node? node, string[] path, Node value, Form? form)
    {
        var map = MapOf(form);
        if (form is ModelForm && path is ["model"] && node is not null && !IsReadable(node))
            node = null;
        node = node is null ? Node.Map(value.Place) : map?.Expand(node) ?? node;
        if (!node.IsMap)
            throw value.Fault($"the value above '{path[0]}' is not a map, so it has no such key. Set the whole value.");

        var (key, child) = (path[0], map?[path[0]]);
        if (path.Length > 1)
            return node.With(key, Set(node[key], path[1..], value, child));
        node = node.With(key, child is null ? value : Merge(node[key], value, child));
        if (form is not ModelForm model || key != "model")
            return node;

        var trimmed = model.Trim(node);
        foreach (var dropped in node.Entries.Keys.Except(trimmed.Entries.Keys))
            reading.Warn(value.Place.Key, $"{value.Text} has no '{dropped}', so the study's is not used.");
        return trimmed;
    }

    /// <summary>False for a windIO wake with physics that the product lacks.</summary>
    private static bool IsReadable(Node node)
    {
        try
        {
            return node.IsMap || node.IsScalar;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private Node Load(InputFile file, InputFile[] derived, Node? otherBase = null)
    {
        var document = reading.Documents.Read(file);
        if (WindIoFile.IsSystem(document))
            return WindIoSystem.AsStudy(file, document, reading);
        if (
            !document.IsMap
            || document.Entries.Keys.Any(key => key is "layouts" or "boundaries" or "wind_resource" or "performance")
        )
            throw file.Fault(
                "it is not a study or a whole windIO system. Name it in a study, under site, turbine, wind or layout."
            );
        if ((otherBase ?? document["base"]) is not { IsNull: false } name)
            return document;

        InputFile parent;
        try
        {
            parent = Find(name.Place.File.Beside(name.Text), name.Text);
        }
        catch (InputException fault) when (name.IsScalar)
        {
            throw name.Fault(fault.Message);
        }
        InputFile[] chain = [.. derived, file];
        if (chain.Any(each => each.FullPath == parent.FullPath) || chain.Length > Limits.Nesting)
        {
            throw name.Fault(
                $"it forms a cycle: {Wording.Short(string.Join(" → ", chain.Append(parent).Select(f => f.Name)), 400)}. Remove one link."
            );
        }
        var below = Load(parent, chain);
        return WithoutStaleNotes(below, Merge(below, document.With("base", null), StudyKeys.Root)!);
    }
}
