using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Drafts;

/// <summary>What one of the study's readers made of a file.</summary>
/// <param name="Value">Null where it gave up.</param>
/// <param name="IsOwn">Whether it knew the file for one of its own, even if it then found a fault.</param>
internal sealed record Probe<T>(T? Value, bool IsOwn, InputException[] Faults)
    where T : class;

/// <summary>Gives a file to a reader, as a study would that named it.</summary>
internal static class Probe
{
    public static YamlLocation Nowhere { get; } = new(InputFile.InMemory(StudyDraft.FileName, []));

    public static Probe<T> Of<T>(FolderFile file, string key, Func<Source, T?> read)
        where T : class
    {
        var reading = new Reading(_ => { });
        var keys = file.Keys.Prepend((Key: "file", Text: file.FullPath));
        var settings = YamlValue.Map(
            Nowhere,
            [.. keys.Select(entry => (entry.Key, (YamlValue?)YamlValue.Scalar(Nowhere, entry.Text)))]
        );
        var source = reading.Attempt(() => Source.Of(key, settings, reading));
        var value = source is null ? null : reading.Attempt(() => read(source));
        return new(value, value is not null || (source is not null && Knows(source)), reading.Faults);
    }

    /// <summary>Tables and windIO hold anything, so those are known only by the columns that were found.</summary>
    private static bool Knows(Source source)
    {
        var assumed = source.Reading.Assumptions.ToLookup(each => each.Key, each => each.Value);
        return assumed.Contains($"{source.Key}.columns")
            || source.Reading.Faults.Any(fault => fault.Answers is not [])
            || (
                !WindIoFile.Recognises(source.File)
                && assumed[$"{source.Key}.file"]
                    .Any(readAs => !readAs.EndsWith(TableFormat.FormatName, StringComparison.Ordinal))
            );
    }
}
