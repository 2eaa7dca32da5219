using WindIslands.Formats.Cables;
using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>Lays a study over its base, and that over its own, to give one map of keys.</summary>
internal static class StudyBases
{
    public const string Key = "base";

    /// <summary>Loads the last of a chain of files, in which each is the base of the one before.</summary>
    /// <param name="otherBase">A base in place of the one that it names.</param>
    public static YamlValue Load(InputFile[] chain, YamlValue? otherBase, Reading reading)
    {
        var file = chain[^1];
        var document = reading.Documents.Read(file);
        if (WindIoFile.IsSystem(document))
            return WindIoSystem.AsStudy(file, document, reading);
        if (!document.IsMap || WindIoFile.IsPart(document))
            throw file.Fault(
                "it is not a study or a whole windIO system. Name it in a study, under site, turbine, wind or layout."
            );
        if ((otherBase ?? document[Key]) is not { IsNull: false } name)
            return document;

        var parent = Find(name);
        if (chain.Any(link => link.FullPath == parent.FullPath) || chain.Length > Limits.Nesting)
        {
            var cycle = string.Join(" → ", chain.Append(parent).Select(link => link.Name));
            throw name.Fault(
                $"it forms a cycle: {MessageText.Shorten(cycle, MessageText.ListLength)}. Remove one link."
            );
        }
        var below = Load([.. chain, parent], otherBase: null, reading);
        var merged = KeyMerge.Merge(below, document.With(Key, null), StudyKeys.Root)!;
        return CableKeys.WithoutLapsedNetwork(below, KeyMerge.WithoutLapsedNotes(below, merged), reading);
    }

    private static InputFile Find(YamlValue name)
    {
        var path = name.Location.File.Beside(name.Text);
        try
        {
            return StudyFiles.Find(path, name.Text);
        }
        catch (InputException fault)
        {
            throw name.Fault(fault.Message);
        }
    }
}
