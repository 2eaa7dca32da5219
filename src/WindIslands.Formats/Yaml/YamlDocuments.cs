using WindIslands.Formats.NetCdf;

namespace WindIslands.Formats.Yaml;

/// <summary>Reads each YAML file of a study once. An <c>!include</c> is opened only when its value is needed.</summary>
internal sealed class YamlDocuments
{
    private readonly Dictionary<string, YamlValue> _byPath = [];
    private int _includes;

    public YamlValue Read(InputFile file)
    {
        if (!_byPath.ContainsKey(file.FullPath))
            _byPath[file.FullPath] = Read(file, includers: []);
        return _byPath[file.FullPath];
    }

    /// <summary>A value given on the command line.</summary>
    public YamlValue Parse(string text, YamlLocation location) => Parse(text, location, includers: []);

    private YamlValue Read(InputFile file, InputFile[] includers)
    {
        if (NetCdfFile.Recognises(file))
            return VariableDocument.Read(file);
        var document = Parse(file.ReadText(), new YamlLocation(file, Line: 1), [.. includers, file]);
        return document.IsNull ? throw file.Fault("the file holds nothing but comments. Fill it in.") : document;
    }

    private YamlValue Parse(string text, YamlLocation location, InputFile[] includers) =>
        YamlParser.Parse(text, location, name => YamlValue.Deferred(name.Location, () => Include(name, includers)));

    private YamlValue Include(YamlValue name, InputFile[] includers)
    {
        var file = name.NamedFile();
        if (includers.Any(includer => includer.FullPath == file.FullPath))
        {
            var cycle = string.Join(" → ", includers.Append(file).Select(link => link.Name));
            throw name.Fault($"!include forms a cycle: {cycle}. Remove one link.");
        }
        if (++_includes > Limits.Includes)
            throw name.Fault($"{Limits.Passed("includes", Limits.Includes)}. Join some files.");
        return Read(file, includers);
    }
}
