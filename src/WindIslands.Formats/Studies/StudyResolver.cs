using WindIslands.Farm.Settings;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Surfaces;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Wind;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Studies;

/// <summary>
/// Makes a study of its keys, in steps. Each names the parts that it needs, and is taken unless one of those was
/// refused, so that one reading finds all the faults that do not follow from another.
/// </summary>
internal sealed class StudyResolver(YamlValue keys, Reading reading)
{
    private const string Turbine = "turbine";
    private const string Wind = "wind";
    private const string Site = "site";
    private const string Layout = "layout";
    private const string Cost = "cost";
    private const string Mix = "mix";

    private static readonly WindData NoWind = new(WindTable.Of([(Direction: 0, Speed: 0, Probability: 1)]));

    private readonly ObjectiveReader _objectives = new(keys, reading);

    public Study Resolve(InputFile file)
    {
        // The wind is wanted at a hub, which a layout may give, and the turbines' curves in the wind's air.
        var turbines = TurbineLayers.Read(keys, reading);
        var hubHeight = TypesOf(turbines, density: null, reading.Aside())?.Default.HubHeight;
        var wind = Part(Wind, [], () =>
            WindReader.Read(keys.Need(Wind), hubHeight, reading, keys.At("wake.model")?.Text)
        ) ?? NoWind;
        var types = TypesOf(turbines, wind.AirDensity, reading) ?? StudyTypes.StandIn;

        var ambient = reading.Has(Wind) ? TurbulenceReader.AtMeanSpeed(keys.Need(Wind), wind, reading) : null;
        var setting = SettingReader.Read(keys, ambient, reading);
        var wake = Part("wake", [Turbine], () => WakeReader.Read(keys, setting, ambient is not null, types, reading));
        var turbulenceFor =
            wake is not null && WakeModels.Create(wake, types.Default).NeedsTurbulence
                ? $"the {wake.Name} wake"
                : ClassReader.FirstNamed(types.Types);
        Dictionary<string, TopicReader> topics = [];
        foreach (var topic in Topic.All.Where(topic => keys[topic.Key] is not null))
        {
            if (Part(topic.Key, [], () => topic.Open(keys, types, reading)) is { } reader)
                topics[topic.Key] = reader;
        }
        var others = topics.Values.SelectMany(reader => reader.Layers);
        var (site, layout, built, ground) = SiteReader.Read(keys, turbines, others, types, setting, reading);
        var study = new Study
        {
            Name = keys["name"]?.Text ?? Path.GetFileNameWithoutExtension(file.Name),
            Site = site,
            Frame = ground?.Frame.Frame ?? new(),
            Turbine = types.Default,
            OtherTypes = types.AreNamed || types.HasSeveral ? types.Types[1..] : null,
            UntypedIndex = types.Untyped,
            Layout = layout,
            Built = built,
            Wake = wake ?? ModelConfig.Of(Jensen.Descriptor.Name),
            Wind = wind.Table,
            Rose = MixReader.ListsTypes(keys) ? wind.Rose : null,
            Resource = wind.Resource,
            Shear = types.HasSeveral || wind.Resource is not null ? wind.Shear : null,
            Turbulence = Part("turbulence", [Wind], () =>
                TurbulenceReader.Read(keys.Need(Wind), wind, turbulenceFor, reading)
            ),
            Objectives = Part("objectives", [], _objectives.ReadObjectives) ?? [],
            Cost = Part(Cost, [], _objectives.ReadCost),
            Foundation = Part(Cost, [], () => FoundationReader.Read(Cost, keys[Cost], reading)),
            Budget = Part("budget", [Cost], _objectives.ReadBudget),
            Constraints = Part("constraints", [], () => ConstraintReader.Read(keys, reading)),
        };
        study = study.With(Part("currency", [Cost], _objectives.ReadCurrency));
        study = study with { Layout = layout is null ? null : study.WithBuilt(layout) };
        return Completed(study, wind, ground, topics) with { Assumptions = AssumptionsByKey() };
    }

    private Study Completed(Study study, WindData wind, SiteGround? ground, Dictionary<string, TopicReader> topics)
    {
        string[] farm = [Turbine, Site, Layout];
        var revision = new RevisionReader(keys, reading);
        if (keys[Revision.Key] is not null)
            Add(Layout, [Turbine, Site], () => revision.WithLayoutOfResult(study));
        Add(Mix, [Turbine, "site.fixed", Layout, "turbines"], () => MixReader.AddTo(study, keys, reading));
        Add("deviation", [Wind, "turbulence"], () =>
            TurbulenceReader.WithDeviation(study, keys.Need(Wind), wind, reading)
        );
        Add(GroundMeasure.Key, [Wind], () => GroundMeasure.WithGridsOnGround(study, keys));
        Add("north", [Wind, Site, Layout], () => GridNorth.Align(study, wind.IsOnGrid, keys.Need(Wind), reading));
        Add("ellipse", [Turbine, Wind, "site.spacing"], () => SpacingReader.WithEllipse(study, keys, reading));
        Add("depth", ["site.boundary", Layout], () =>
            DepthReader.AddTo(study, SiteBounds.WithTurbines(study), keys, reading)
        );
        Add("coverage", [.. farm, Wind, Mix], () => new WindCoverage(wind, keys.Need(Wind), reading).Checked(study));
        Check([Turbine, "site.fixed"], () => BuiltCheck.Run(study, keys, reading));
        foreach (var (key, reader) in ground is null ? [] : topics)
            Add(key, [], () => reader.AddTo(study, ground!));
        Add("modes", [.. farm, "noise"], () => StatedModes.Checked(study, reading));
        Add("terrain", ["site.boundary", "site.exclusions", Layout], () => TerrainReader.AddTo(study, keys, reading));
        Check([Turbine, "terrain"], () => FlickerReader.WarnOfStanding(study, reading));
        Check([Wind], () => CoarseRose.Note(study.Wind, keys.Need(Wind), reading));
        Check([Cost, Site, "depth"], () => new FoundationCheck(study, keys, reading).Run());
        Add("finances", [Cost, "objectives"], () => new ProjectCheck(study, keys, reading).Run());
        Check([.. farm, Cost, .. topics.Keys, Mix, "objectives", "budget", "depth"], () =>
            _objectives.CheckCosts(study)
        );
        Add(Revision.Key, [.. farm, .. topics.Keys], () => revision.AddTo(study));
        Add("search", [], () => SearchReader.AddTo(study, keys["search"], reading));
        return study;

        void Add(string key, string[] needs, Func<Study> step) => study = Part(key, needs, step) ?? study;
    }

    /// <returns>Null where a type is refused.</returns>
    private StudyTypes? TypesOf(TurbineLayers turbines, double? density, Reading by)
    {
        var defined = by.Part(Turbine, [Turbine, StudyTypes.Key], () => StudyTypes.Read(keys, density, by));
        return defined is null
            ? null
            : by.Part(Layout, [], () =>
                turbines.Arrange(defined, MixReader.NamesIn(keys), keys.At("wind.height")?.Number(), by)
            ) ?? defined;
    }

    private T? Part<T>(string key, string[] needs, Func<T> read) => reading.Part(key, [key, .. needs], read);

    private void Check(string[] needs, Action check)
    {
        if (reading.Has(needs))
            reading.Attempt(check);
    }

    private Assumption[] AssumptionsByKey()
    {
        foreach (var (key, note) in keys["assumptions"]?.Entries.AsEnumerable() ?? [])
            reading.Assume(key, note.Text);
        return [.. reading.Assumptions.GroupBy(assumption => assumption.Key.Split('.')[0]).SelectMany(part => part)];
    }
}
