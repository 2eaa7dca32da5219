namespace WindIslands.Formats.Yaml;

/// <summary>Where a value was written: the file, the line (zero for none) and the keys that lead to it.</summary>
internal readonly record struct YamlLocation(InputFile File, int Line = 0, string Key = "")
{
    public bool HasLine => Line > 0;

    public YamlLocation Under(string key) => this with { Key = Key.Length == 0 ? key : $"{Key}.{key}" };

    public YamlLocation WithoutKey() => this with { Key = "" };

    public InputException Fault(string cause) => new($"{this}: {cause}");

    public override string ToString()
    {
        var line = HasLine ? $", line {Line}" : "";
        var key = Key.Length > 0 ? $": {Key}" : "";
        return File.Name + line + key;
    }
}
