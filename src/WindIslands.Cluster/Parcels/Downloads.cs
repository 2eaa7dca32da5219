using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Parcels;

/// <summary>
/// The parcels that an actor is fetching from others' <see cref="Shelf"/>. It takes only the piece that comes next and
/// asks again when none does, so pieces may be lost, late or doubled.
/// </summary>
internal sealed class Downloads(IActorRef owner)
{
    private const int MostTicksBetweenRequests = 8;

    private readonly Dictionary<Parcel, Download> _downloads = [];

    public void Start(Parcel parcel, ICanTell source)
    {
        _downloads[parcel] = new(source);
        source.Tell(new Fetch(parcel, 0), owner);
    }

    /// <returns>The whole parcel, once, when this piece completes it.</returns>
    public byte[]? Take(Piece piece)
    {
        if (!_downloads.TryGetValue(piece.Parcel, out var download) || piece.Offset != download.Received)
            return null;

        download.Bytes ??= new byte[piece.Total];
        piece.Bytes.CopyTo(download.Bytes, piece.Offset);
        download.Received += piece.Bytes.Length;
        download.IdleTicks = 0;
        if (download.Received == piece.Total)
        {
            _downloads.Remove(piece.Parcel);
            return download.Bytes;
        }

        if (download.Received % Shelf.BurstBytes == 0)
            download.Source.Tell(new Fetch(piece.Parcel, download.Received), owner);
        return null;
    }

    /// <summary>Call at every tick. Requests are repeated ever more rarely, so as not to flood a link that is merely slow.</summary>
    public void Remind()
    {
        foreach (var (parcel, download) in _downloads)
        {
            var idle = ++download.IdleTicks;
            if ((idle > 1 && int.IsPow2(idle)) || idle % MostTicksBetweenRequests == 0)
                download.Source.Tell(new Fetch(parcel, download.Received), owner);
        }
    }

    public void Abandon() => _downloads.Clear();

    private sealed class Download(ICanTell source)
    {
        public ICanTell Source => source;

        public byte[]? Bytes { get; set; }

        public int Received { get; set; }

        public int IdleTicks { get; set; }
    }
}
