namespace WindIslands.Formats.Yaml;

/// <summary>Reads each YAML file of a study once. An <c>!include</c> is opened only when its value is needed.</summary>
internal sealed class YamlDocuments
{
    private readonly Dictionary<string, Node> _read = [];
    private int _includes;

    public Node Read(InputFile file)
    {
        if (!_read.TryGetValue(file.FullPath, out var document))
            _read[file.FullPath] = document = Read(file, []);
        return document;
    }

    /// <summary>A value given on the command line.</summary>
    public Node Parse(string text, Place place) => YamlParser.Parse(text, place, name => Include(name, []));

    private Node Read(InputFile file, InputFile[] includers)
    {
        if (NetCdfFile.Recognises(file))
            return NetCdfFile.Read(file);
        var document = YamlParser.Parse(file.ReadText(), new(file, 1, ""), name => Include(name, [.. includers, file]));
        return document.IsNull ? throw file.Fault("the file holds nothing but comments. Fill it in.") : document;
    }

    private Node Include(Node name, InputFile[] includers) => Node.Deferred(name.Place, () =>
        {
            var file = name.NamedFile();
            if (includers.Any(includer => includer.FullPath == file.FullPath))
                throw name.Fault(
                    $"!include forms a cycle: {string.Join(" → ", includers.Append(file).Select(f => f.Name))}. Remove one link."
                );
            if (++_includes > Limits.Includes)
                throw name.Fault($"{Limits.Passed("includes", Limits.Includes)}. Join some files.");
            return Read(file, includers);
        });
}
