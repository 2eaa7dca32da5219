using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Cases;

/// <summary>The study files in this folder, which are embedded in the program.</summary>
internal static class BuiltInCases
{
    private const string Prefix = "cases/";

    public static string[] Names { get; } =
    [
        .. typeof(BuiltInCases)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    public static InputFile File(string name)
    {
        using var stream = typeof(BuiltInCases).Assembly.GetManifestResourceStream(Prefix + name)
            ?? throw new InputException(
                $"There is no built-in case '{MessageText.Shorten(name)}'. {Suggestions.For(name, Names)}"
            );
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return InputFile.InMemory(name, content);
    }

    public static string Title(string name) => new YamlDocuments().Read(File(name)).Need("name").Text;
}
