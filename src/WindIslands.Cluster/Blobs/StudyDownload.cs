using Akka.Actor;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Blobs;

/// <summary>Fetches a run's random seed, and then its study.</summary>
internal sealed class StudyDownload(IActorRef owner)
{
    private readonly BlobDownloads _downloads = new(owner);
    private IActorRef? _source;
    private byte[]? _randomSeed;

    /// <summary>Makes a store the source of such downloads.</summary>
    public static void Offer(EncodedStudy study, BlobStore store)
    {
        store.Add(BlobId.RandomSeed, study.RandomSeed);
        store.Add(BlobId.Study, study.Json);
    }

    public void Start(IActorRef source)
    {
        _source = source;
        _downloads.Start(BlobId.RandomSeed, source);
    }

    /// <returns>The study, once, when this chunk completes it.</returns>
    public EncodedStudy? Accept(Chunk chunk)
    {
        if (_source is null || _downloads.Accept(chunk) is not { } bytes)
            return null;
        if (_randomSeed is not null)
            return new(_randomSeed, Json: bytes);
        _randomSeed = bytes;
        _downloads.Start(BlobId.Study, _source);
        return null;
    }

    /// <summary>Call at every tick.</summary>
    public void RetryIdle() => _downloads.RetryIdle();
}
