using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sources;

/// <summary>A file as one study key names it, with the settings given beside the name.</summary>
/// <param name="Key">The study key, such as <c>wind</c> or <c>site.boundary</c>.</param>
internal sealed record Source(InputFile File, string Key, YamlValue Settings, Reading Reading)
{
    public static Source Of(string key, YamlValue settings, Reading reading) =>
        new(settings.Need("file").NamedFile(), key, settings, reading);

    public void Assume(string part, string value) => Reading.Assume($"{Key}.{part}", value);

    /// <summary>A fault of the file. The key under this one, with this value, would settle it.</summary>
    public InputException Fault(string cause, string part, string value) =>
        File.Fault(cause).SettledBy($"{Key}.{part}", value);

    /// <summary>Refuses the file for such a fault, and reads on.</summary>
    public void Refuse(string cause, string part, string value) => Reading.Refuse(Fault(cause, part, value));

    public void Warn(string warning) => Reading.Warn(Key, $"{Path.GetFileName(File.Name)}: {warning}");
}
