using WindIslands.Formats.Cables;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Turns a study file, a windIO system or a built-in case, with all that it names, into one study.</summary>
internal static class StudyReader
{
    /// <param name="study">A path, or the name of a built-in case.</param>
    /// <param name="sets">Overrides, each <c>KEY=VALUE</c>. Paths in them are relative to the working folder.</param>
    /// <param name="warn">Told of whatever looks odd, though it has only one reading.</param>
    /// <exception cref="InputException">It tells every fault that does not follow from another.</exception>
    public static Study Read(string study, IReadOnlyList<string> sets, Action<string> warn)
    {
        var file = StudyFiles.Find(path: study, name: study);
        var reading = new Reading(warn);
        YamlValue? keys = null;
        var resolved = reading.Attempt(() =>
            StoredStudyReader.Recognises(file)
                ? StoredStudyReader.Read(file, sets, reading)
                : new StudyResolver(keys = KeysOf(file, sets, reading), reading).Resolve(file)
        );
        return reading.Faults is [] ? resolved! : throw new FaultList(reading.Faults, keys).AsOne();
    }

    /// <summary>Reads a study for its faults alone, which the reading records.</summary>
    public static void Check(InputFile file, Reading reading) =>
        reading.Attempt(() => new StudyResolver(KeysOf(file, sets: [], reading), reading).Resolve(file));

    /// <summary>The study over its bases and under the overrides, without the parts whose keys are at fault.</summary>
    private static YamlValue KeysOf(InputFile file, IReadOnlyList<string> sets, Reading reading)
    {
        var overrides = new StudyOverrides(sets, reading);
        var written = StudyBases.Load([file], overrides.Base, reading);
        var changed = CableKeys.WithoutLapsedNetwork(written, overrides.LayOver(written), reading);
        var keys = CableKeys.WithImplied(changed, reading);
        foreach (var (name, entry) in keys.Entries)
        {
            // An unknown key may be any other, misspelt.
            var part = StudyKeys.Root[name] is null ? StudyKeys.Root.Nearest(name) ?? name : name;
            keys = keys.With(name, reading.Part(part, () => StudyKeys.Root.Check(name, entry)));
        }
        return RevisionReader.WithOldLayout(keys, reading);
    }
}
