using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>Turns a study file, a windIO system or a built-in case, with all that it names, into one study.</summary>
internal static class StudyReader
{
    /// <param name="study">A path, or the name of a built-in case.</param>
    /// <param name="sets">Overrides, each <c>KEY=VALUE</c>. Paths in them are relative to the working folder.</param>
    /// <param name="warn">Told of whatever is doubtful but usable.</param>
    public static Study Read(string study, IReadOnlyList<string> sets, Action<string> warn)
    {
        var file = StudyFiles.Find(path: study, name: study);
        var reading = new Reading(warn);
        if (StoredStudyReader.Recognises(file))
            return StoredStudyReader.Read(file, sets, reading);

        var overrides = new StudyOverrides(sets, reading);
        var written = StudyBases.Load(file, overrides.Base, reading);
        var keys = StudyKeys.Root.Check(overrides.LayOver(written));
        return Resolve(keys, file, reading);
    }

    /// <summary>The parts are read in the order in which their assumptions are listed.</summary>
    private static Study Resolve(YamlValue keys, InputFile file, Reading reading)
    {
        var turbine = TurbineReader.Read("turbine", keys.Need("turbine"), reading);
        var (site, layout, frame) = SiteReader.Read(keys, turbine.Diameter, reading);
        var study = new Study
        {
            Name = keys["name"]?.Text ?? Path.GetFileNameWithoutExtension(file.Name),
            Site = site,
            Frame = frame,
            Turbine = turbine,
            Layout = layout,
            Wake = WakeReader.Read(keys["wake"], turbine, reading),
            Turbines = ReadCount(keys["turbines"], layout),
            Objectives = ObjectiveReader.ReadObjectives(keys, reading),
            Cost = ObjectiveReader.ReadCost(keys, reading),
            Budget = ObjectiveReader.ReadBudget(keys, reading),
            Constraints = ConstraintReader.Read(keys, reading),
            Search = SearchReader.Read(keys["search"], reading),
            Wind = WindReader.Read(keys.Need("wind"), turbine.HubHeight, reading),
        };
        ObjectiveReader.CheckCosts(keys, study);
        if (keys["assumptions"] is { } notes)
        {
            foreach (var (key, note) in notes.Entries)
                reading.Assume(key, note.Text);
        }
        return study with { Assumptions = reading.Assumptions };
    }

    private static TurbineCount? ReadCount(YamlValue? count, NamedLayout? layout)
    {
        if (count is null)
            return layout is null ? null : new(layout.Turbines.Count, layout.Turbines.Count);
        var min = (int)(count["min"]?.Number() ?? 1);
        var max = (int)count.Need("max").Number();
        return min <= max ? new(min, max) : throw count.Fault("min is above max. Swap them.");
    }
}
