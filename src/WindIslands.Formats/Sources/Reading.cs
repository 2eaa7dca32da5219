using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sources;

/// <summary>One reading of a study: what was assumed on the way, and the YAML documents met so far.</summary>
internal sealed class Reading(Action<string> warn)
{
    private readonly List<Assumption> _assumptions = [];
    private readonly HashSet<string> _warnings = [];

    public YamlDocuments Documents { get; } = new();

    public Assumption[] Assumptions => [.. _assumptions.Distinct()];

    public void Assume(string key, string value) => _assumptions.Add(new(key, value));

    /// <summary>Tells the user now, and keeps the warning among the assumptions.</summary>
    public void Warn(string key, string warning)
    {
        Assume(key, Assumption.WarningMark + warning);
        if (_warnings.Add(warning))
            warn($"{key}: {warning}");
    }
}
