package org.sovsfc.lab.storage;

import io.atomix.core.Atomix;
import io.atomix.protocols.raft.partition.RaftPartitionGroup;
import java.io.File;

/** One Atomix node that holds every Raft partition. Arguments: cluster name, node id, address, port, data folder. */
public final class StorageNode {
    private static final int DATA_PARTITIONS = 3;

    private StorageNode() {
    }

    public static void main(String[] args) throws InterruptedException {
        String id = args[1];
        File folder = new File(args[4]);
        Atomix.builder().withClusterId(args[0]).withMemberId(id).withHost(args[2]).withPort(Integer.parseInt(args[3]))
                .withManagementGroup(group("system", 1, id, folder))
                .withPartitionGroups(group("raft", DATA_PARTITIONS, id, folder))
                .build().start().join();
        Thread.currentThread().join();
    }

    private static RaftPartitionGroup group(String name, int partitions, String member, File folder) {
        return RaftPartitionGroup.builder(name).withNumPartitions(partitions).withMembers(member)
                .withDataDirectory(new File(folder, name)).build();
    }
}
