using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>
/// All that one feature, such as noise or cables, reads from a study and adds to its results. Each part of a result gives
/// nothing where the study does not use the feature.
/// </summary>
internal abstract class Topic
{
    public static IReadOnlyList<Topic> All { get; } =
    [
        new CableTopic(),
        new PatternTopic(),
        new NoiseTopic(),
        new FlickerTopic(),
        new TurbulenceTopic(),
        new TerrainTopic(),
        new ExportLimitTopic(),
        new LossTopic(),
        new UncertaintyTopic(),
        new RevisionTopic(),
    ];

    /// <summary>At the top level of the study.</summary>
    public abstract string Key { get; }

    /// <summary>Null where the key is a constraint's, whose parameters are its schema.</summary>
    public virtual SchemaKey? Schema => null;

    /// <summary>Its own files in a result folder.</summary>
    public virtual TopicFile[] Files => [];

    /// <summary>Begins to read a study that has the key, before the site's coordinate system is chosen.</summary>
    public virtual TopicReader Open(YamlValue keys, StudyTypes types, Reading reading) => new([], (study, _) => study);

    /// <summary>For result.json. A value that is null is left out.</summary>
    public virtual IEnumerable<(string Key, object? Value)> Fields(Assessment layout) => [];

    /// <summary>For each turbine by its index, in layout.csv and in <c>per_turbine</c>.</summary>
    public virtual IEnumerable<(string Key, Func<int, object?> Value)> Columns(Assessment layout) => [];

    /// <summary>Rows of the console's summary.</summary>
    public virtual IEnumerable<(string Label, string Text)> Summary(Assessment layout) => [];

    /// <summary>What windio.yaml cannot say of it, in words.</summary>
    public virtual IEnumerable<string> BeyondWindIo(Study study) => [];
}

/// <param name="Layers">Its files that place something on the ground, which have a say in the site's system.</param>
/// <param name="AddTo">Completes the study, once that has its turbines, its wind and its site.</param>
internal sealed record TopicReader(SiteLayer[] Layers, Func<Study, SiteGround, Study> AddTo);

/// <param name="Text">Null where the result has no such file.</param>
internal sealed record TopicFile(string Name, Func<Assessment, string?> Text);
