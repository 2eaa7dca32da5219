using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Networking;

/// <summary>
/// Finds the seed node: at an address that the user gave, or at that of a standby which has taken over.
/// </summary>
internal sealed class SeedNodeFinder
{
    /// <summary>
    /// Standbys that the seed node no longer names are kept too, since one may have been cut off from it.
    /// </summary>
    private const int MostLearned = 2 * RunStatus.MostStandbys;

    private readonly Network _network;
    private readonly IReadOnlyList<Endpoint> _given;

    /// <summary>The latest first.</summary>
    private Endpoint[] _learned = [];

    private Endpoint? _lastFound;

    /// <exception cref="InputException">An address is beyond loopback, and the network is not secured.</exception>
    public SeedNodeFinder(Network network, IReadOnlyList<Endpoint> given)
    {
        foreach (var address in given)
            network.RefuseIfExposed(network.Listen ?? address);
        _network = network;
        _given = given;
    }

    public void Learn(IEnumerable<string> standbys)
    {
        var addresses = standbys.Select(text => Endpoint.Parse(text, needsPort: true)).OfType<Endpoint>();
        _learned = [.. addresses.Concat(_learned).Distinct().Take(MostLearned)];
    }

    /// <summary>For when a run is over. Its seed node stays known, since it may be resumed.</summary>
    public void ForgetStandbys() => _learned = [];

    /// <summary>Tries all addresses at once, for as long as it takes.</summary>
    /// <exception cref="InputException">A seed node that the user named would refuse this node.</exception>
    public async Task<SeedNodeProbe.Route> Find(Action<string> say, CancellationToken cancel)
    {
        var others = _learned.Append(_lastFound).OfType<Endpoint>().Except(_given);
        using var found = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task<Answer>[] attempts =
        [
            .. _given.Select(address => WaitFor(address, say, found.Token)),
            .. others.Select(address => WaitQuietlyFor(address, found.Token)),
        ];
        var first = await Task.WhenAny(attempts);
        await found.CancelAsync();
        var answer = await first;
        _lastFound = answer.Address;
        return answer.Route;
    }

    /// <returns>Null if none answers in time.</returns>
    public async Task<SeedNodeProbe.Route?> TryFind(TimeSpan patience, Action<string> say, CancellationToken cancel)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(patience);
        try
        {
            return await Find(say, timeout.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return null;
        }
    }

    private async Task<Answer> WaitFor(Endpoint address, Action<string> say, CancellationToken cancel)
    {
        var isRejoining = _lastFound is not null;
        var route = await new SeedNodeProbe(_network, address, isRejoining).WaitForAnswer(say, cancel);
        // Beside a seed node that other machines join, this member needs an address that they can reach too.
        if (address.IsLoopback && !route.Advertised.IsLoopback)
        {
            _network.RefuseIfExposed(_network.Listen ?? route.Advertised);
            route = await new SeedNodeProbe(_network, route.Advertised, isRejoining).WaitForAnswer(say, cancel);
        }
        return new(address, route);
    }

    /// <summary>
    /// Another cluster may have taken the port of a standby that is gone, so a refusal there ends nothing.
    /// </summary>
    private async Task<Answer> WaitQuietlyFor(Endpoint address, CancellationToken cancel)
    {
        try
        {
            return await WaitFor(address, say: _ => { }, cancel);
        }
        catch (InputException)
        {
            return await new TaskCompletionSource<Answer>().Task.WaitAsync(cancel);
        }
    }

    private sealed record Answer(Endpoint Address, SeedNodeProbe.Route Route);
}
