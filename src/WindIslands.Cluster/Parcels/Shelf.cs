using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Parcels;

/// <summary>The parcels that an actor has ready for others to fetch. It sends only when asked: see <see cref="Downloads"/>.</summary>
internal sealed class Shelf(IActorRef owner)
{
    /// <summary>Well within a frame, and small enough to stay off the large object heap.</summary>
    public const int PieceBytes = 60_000;

    /// <summary>What one request brings. It bounds the queue in front of the heartbeats.</summary>
    public const int BurstBytes = 8 * PieceBytes;

    private readonly Dictionary<Parcel, byte[]> _parcels = [];
    private readonly Dictionary<IActorRef, Parcel> _askedEarly = [];

    public bool Holds(Parcel parcel) => _parcels.ContainsKey(parcel);

    public void Offer(Parcel parcel, byte[] bytes)
    {
        _parcels[parcel] = bytes;
        foreach (var asker in _askedEarly.Where(early => early.Value == parcel).Select(early => early.Key).ToList())
        {
            _askedEarly.Remove(asker);
            Serve(new(parcel, 0), asker);
        }
    }

    /// <summary>Answers now, or as soon as the parcel is offered.</summary>
    public void Serve(Fetch fetch, IActorRef asker)
    {
        if (!_parcels.TryGetValue(fetch.Parcel, out var bytes))
        {
            _askedEarly[asker] = fetch.Parcel;
            return;
        }

        var end = Math.Min(bytes.Length, (fetch.Offset / BurstBytes + 1L) * BurstBytes);
        var offset = fetch.Offset;
        do
        {
            asker.Tell(
                new Piece(
                    fetch.Parcel,
                    offset,
                    bytes.Length,
                    bytes[offset..Math.Min(bytes.Length, offset + PieceBytes)]
                ),
                owner
            );
            offset += PieceBytes;
        } while (offset < end);
    }

    public void Discard(Func<Parcel, bool> isSpent)
    {
        foreach (var parcel in _parcels.Keys.Where(isSpent))
            _parcels.Remove(parcel);
    }
}
