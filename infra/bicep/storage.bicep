@minLength(3)
param name string
param location string

// The same as in functions/Storage/StorageNames.cs.
var containers = ['instances', 'orders', 'runs', 'lines', 'batches', 'saved', 'scratch']
var queues = ['order-events', 'order-lists', 'plan-published', 'line-wakes', 'order-events-poison', 'order-lists-poison']

// Azure writes to this one; the app does not.
var packageContainer = 'app-package'

// The app deletes scratch blobs itself. The rule catches what it misses.
var expiries = [{ name: 'scratch', prefix: 'scratch/', days: 7 }]

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: name
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    defaultToOAuthAuthentication: true
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource blobService 'blobServices' = {
    name: 'default'

    resource each 'containers' = [
      for container in concat(containers, [packageContainer]): {
        name: container
        properties: { publicAccess: 'None' }
      }
    ]
  }

  resource queueService 'queueServices' = {
    name: 'default'

    resource each 'queues' = [for queue in queues: { name: queue }]
  }

  resource lifecycle 'managementPolicies' = {
    name: 'default'
    properties: {
      policy: {
        rules: [
          for expiry in expiries: {
            name: expiry.name
            enabled: true
            type: 'Lifecycle'
            definition: {
              filters: { blobTypes: ['blockBlob'], prefixMatch: [expiry.prefix] }
              actions: { baseBlob: { delete: { daysAfterModificationGreaterThan: expiry.days } } }
            }
          }
        ]
      }
    }
  }
}

output name string = account.name
output packageContainer string = packageContainer
