using WindIslands.Farm.Wakes.Models;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Depths;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Constraints;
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
        var changed = CableKeys.WithoutLapsedNetwork(written, overrides.LayOver(written), reading);
        var keys = StudyKeys.Root.Check(CableKeys.WithImplied(changed, reading));
        var resolved = reading.Attempt(() => Resolve(keys, file, reading));
        return reading.Faults is [] ? resolved! : throw FaultList.Of(reading.Faults, keys);
    }

    /// <summary>The parts are read in the order in which their assumptions are listed.</summary>
    private static Study Resolve(YamlValue keys, InputFile file, Reading reading)
    {
        // The wind is wanted at the hub, and the turbines' curves in the wind's air.
        var draft = new Reading(_ => { });
        var drafted = draft.Attempt(() => TypeRoster.Read(keys, density: null, draft));
        var hubHeight = (drafted ?? TypeRoster.Read(keys, density: null, reading)).Default.HubHeight;
        var wind = WindReader.Read(keys.Need("wind"), hubHeight, reading);
        var types = TypeRoster.Read(keys, wind.AirDensity, reading);
        var (site, frame, layout, built, noise, ground) = SiteReader.Read(keys, types, reading);
        var wake = WakeReader.Read(keys["wake"], types, reading);
        var needsTurbulence = WakeModels.Create(wake, types.Default).NeedsTurbulence;
        var study = new Study
        {
            Name = keys["name"]?.Text ?? Path.GetFileNameWithoutExtension(file.Name),
            Site = site,
            Frame = frame,
            Turbine = types.Default,
            OtherTypes = types.AreNamed ? types.Types[1..] : null,
            Layout = layout,
            Built = built,
            Noise = noise,
            Wake = wake,
            Wind = wind.Table,
            Rose = MixReader.ListsTypes(keys) ? wind.Rose : null,
            Resource = wind.Resource,
            Shear = types.HasSeveral || wind.Resource is not null ? wind.Shear : null,
            Turbulence = TurbulenceReader.Read(keys.Need("wind"), wind, needsTurbulence ? wake.Name : null, reading),
            Objectives = ObjectiveReader.ReadObjectives(keys, reading),
            Cost = ObjectiveReader.ReadCost(keys, reading),
            Foundation = FoundationReader.Read(keys, reading),
            Budget = ObjectiveReader.ReadBudget(keys, reading),
            Cables = CableReader.Read(keys, ground, reading),
            Constraints = ConstraintReader.Read(keys, reading),
        };
        study = study with { Layout = layout is null ? null : study.WithBuilt(layout) };
        study = NetworkReader.AddTo(study, keys.At(CableKeys.NetworkKey), reading);
        study = MixReader.AddTo(study, keys, reading);
        study = GridNorth.Align(study, keys.Need("wind"), reading);
        study = SpacingReader.WithEllipse(study, keys, reading);
        study = DepthReader.AddTo(study, SiteBounds.WithTurbines(study), keys, reading);
        WindCoverage.Check(study, keys.Need("wind"), reading);
        BuiltCheck.Run(study, keys, reading);
        NoiseReader.Check(study, keys, reading);
        if (keys[LatticePattern.Key] is { } pattern && site.Boundary.Length == 0)
            throw pattern.Fault("a lattice needs a site to fill. Add site.boundary.");
        CoarseRose.Note(wind.Table, keys.Need("wind"), reading);
        FoundationReader.Check(study, keys, reading);
        ProjectCheck.Run(study, keys, reading);
        ObjectiveReader.CheckCosts(keys, study);
        study = SearchReader.AddTo(study, keys["search"], reading);
        if (keys["assumptions"] is { } notes)
        {
            foreach (var (key, note) in notes.Entries)
                reading.Assume(key, note.Text);
        }
        return study with { Assumptions = reading.Assumptions };
    }
}
