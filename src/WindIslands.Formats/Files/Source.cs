using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Files;

/// <summary>A file as one study key names it, with the settings given beside the name.</summary>
/// <param name="File">What to read.</param>
/// <param name="Key">The study key, such as <c>wind</c> or <c>site.boundary</c>.</param>
/// <param name="Settings">That key's map.</param>
/// <param name="Reading">Where assumptions and warnings go.</param>
internal sealed record Source(InputFile File, string Key, Node Settings, Reading Reading)
{
    public static Source Of(string key, Node settings, Reading reading) =>
        new(settings.Need("file").NamedFile(), key, settings, reading);

    public void Assume(string part, string value) => Reading.Assume($"{Key}.{part}", value);

    public void Warn(string warning) => Reading.Warn(Key, $"{Path.GetFileName(File.Name)}: {warning}");

    /// <summary>The first format that recognises the file by its content.</summary>
    public TRead Reader<TRead>(IEnumerable<Format<TRead>> formats)
    {
        var format = formats.FirstOrDefault(format => format.Recognises(File))
            ?? throw File.Fault(
                $"{Key} cannot be read from this kind of file. Use {string.Join(", ", formats.Select(f => f.Name))}."
            );
        Assume("file", $"{Path.GetFileName(File.Name)}, read as {format.Name}");
        return format.Read;
    }
}

/// <summary>A file format: its name for messages, how it is known, and its reader.</summary>
internal sealed record Format<TRead>(string Name, Func<InputFile, bool> Recognises, TRead Read);
