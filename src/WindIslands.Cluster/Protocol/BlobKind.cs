using WindIslands.Cluster.Checkpoints;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Protocol;

internal enum BlobKind
{
    Study,
    Snapshot,
    Migrants,
}
