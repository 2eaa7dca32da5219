using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Cables;

/// <summary>windIO's collection array: straight edges in no order or direction, between turbines from 0 and substations below 0.</summary>
internal sealed class WindIoNetwork : INetworkFormat
{
    public string Name => WindIoFile.FormatName;

    public bool Recognises(InputFile file) => WindIoFile.Recognises(file);

    public CableNetwork Read(Source source, NamedLayout farm, Study study)
    {
        var array = new WindIoArray(source);
        var rules = study.Part<CableRules>()!;
        var substations =
            rules.SubstationsToPlace > 0
                ? SubstationLookup.Reconciled(OwnSubstations(source, study), rules, source)
                : rules.Substations;
        var edges = array.Edges(farm.Turbines.Count, substations.Length);
        var types = TypesFor(array, rules.Types, source);
        var network = new CableNetwork(substations, Oriented(edges, types, farm, source));
        source.Assume("edges", "straight, between the layout's rows from 0");
        return substations.Length > 1 ? WithNearerSubstations(network, farm.Turbines, source) : network;
    }

    private static Substation[] OwnSubstations(Source source, Study study)
    {
        var collection = new WindIoFeatures().Read(source, FeatureRole.Substations);
        var placed = SiteFrame.Of(study, "the study", collection, source.Reading).Place(collection);
        return
        [
            .. placed.Features.Select(
                (point, i) => new Substation(Substation.DefaultName(i), placed.InMetres(point).Position)
            ),
        ];
    }

    /// <summary>The study's type for each of the file's; null where they cannot be matched.</summary>
    private static int[]? TypesFor(WindIoArray array, CableType[] types, Source source)
    {
        var carried = array.TurbinesCarried();
        var byCapacity = carried?.Select(count => Array.FindIndex(types, type => type.Turbines == count)).ToArray();
        if (byCapacity is not null && !byCapacity.Contains(-1) && byCapacity.Distinct().Count() == byCapacity.Length)
        {
            source.Assume("types", "matched to the study's by the turbines that they carry");
            return byCapacity;
        }

        if (array.TypeCount == types.Length)
        {
            source.Assume("types", "matched to the study's in their order");
            return [.. Enumerable.Range(0, types.Length)];
        }

        source.Warn(
            $"it has {Plural.Of(array.TypeCount, "cable type")} and the study {types.Length}, so each cable was given the cheapest that carries its load."
        );
        return null;
    }

    /// <summary>Walks outward from the substations, so that each turbine's parent is the node that it was reached from.</summary>
    private static Cable[] Oriented(WindIoEdge[] edges, int[]? types, NamedLayout farm, Source source)
    {
        var leaving = edges
            .SelectMany((edge, index) => new[] { (Node: edge.From, Index: index), (Node: edge.To, Index: index) })
            .ToLookup(end => end.Node, end => end.Index);
        var cables = new Cable?[farm.Turbines.Count];
        var reached = new Queue<int>(leaving.Select(node => node.Key).Where(node => node < 0));
        HashSet<int> walked = [];
        while (reached.TryDequeue(out var node))
        {
            foreach (var (from, to, type) in leaving[node].Where(walked.Add).Select(index => edges[index]))
            {
                var next = from == node ? to : from;
                if (next < 0 || cables[next] is not null)
                    throw source.File.Fault(
                        $"the edge [{from}, {to}] closes a loop, or joins two substations. Leave each turbine one way to a substation."
                    );
                cables[next] = new(node, Via: [], type is { } own ? types?[own] : null);
                reached.Enqueue(next);
            }
        }

        if (Array.IndexOf(cables, null) is >= 0 and var stranded)
            throw source.File.Fault(
                $"no edges lead from node {stranded}, {farm.NameOf(stranded)}, to a substation. "
                    + "Turbines count from 0 and substations from -1: check that the network belongs to this layout."
            );
        return [.. cables.OfType<Cable>()];
    }

    /// <summary>windIO does not say whether -1 is the first substation, or the last as in Python. The feeders tell.</summary>
    private static CableNetwork WithNearerSubstations(CableNetwork network, Layout farm, Source source)
    {
        var reversed = network with
        {
            Cables = Array.ConvertAll(network.Cables, cable =>
                cable.IsFeeder() ? cable with { Parent = ~(network.Substations.Length - 1 - ~cable.Parent) } : cable
            ),
        };
        var isReversed = Metres(reversed) < Metres(network);
        source.Assume(
            "edges",
            $"-1 is the {(isReversed ? "last" : "first")} substation, which gives the shorter feeders"
        );
        return isReversed ? reversed : network;

        double Metres(CableNetwork reading) =>
            farm.Positions.Select((position, turbine) => position.DistanceTo(reading.PathOf(turbine, farm)[^1])).Sum();
    }
}
