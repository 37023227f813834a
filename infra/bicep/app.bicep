param name string
param location string
param identityName string
param storageName string
param packageContainer string
param insightsName string
param instanceMemoryMB int
param maximumInstanceCount int
param alwaysReadyInstanceCount int
param warmInputs string[]
param coresPerRun int
param mostOpenRuns int
param keepResultsDays int
param extraSettings { *: string }

// HTTP, Durable and each other function scale from zero on instances of their own.
var groupOfInput = { http: 'http', 'order-events': 'function:TakeOrderEvents', 'order-lists': 'function:TakeOrderList' }
var replanningGroup = 'function:TendLine'
var warmGroups = union(map(warmInputs, input => groupOfInput[input]), empty(warmInputs) ? [] : [replanningGroup])
var alwaysReady = concat(
  alwaysReadyInstanceCount == 0 ? [] : [{ name: 'durable', instanceCount: alwaysReadyInstanceCount }],
  map(warmGroups, group => { name: group, instanceCount: 1 })
)

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' existing = {
  name: identityName
}

resource storage 'Microsoft.Storage/storageAccounts@2024-01-01' existing = {
  name: storageName
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

resource plan 'Microsoft.Web/serverfarms@2024-04-01' = {
  name: name
  location: location
  kind: 'functionapp'
  sku: { tier: 'FlexConsumption', name: 'FC1' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-04-01' = {
  name: name
  location: location
  kind: 'functionapp,linux'
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identity.id}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    siteConfig: { minTlsVersion: '1.2' }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${storage.properties.primaryEndpoints.blob}${packageContainer}'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
      scaleAndConcurrency: {
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: maximumInstanceCount
        alwaysReady: alwaysReady
      }
    }
  }

  resource settings 'config' = {
    name: 'appsettings'
    properties: {
      AzureWebJobsStorage__credential: 'managedidentity'
      AzureWebJobsStorage__clientId: identity.properties.clientId
      AzureWebJobsStorage__accountName: storage.name
      AzureWebJobsStorage__blobServiceUri: storage.properties.primaryEndpoints.blob
      AzureWebJobsStorage__queueServiceUri: storage.properties.primaryEndpoints.queue
      AzureWebJobsStorage__tableServiceUri: storage.properties.primaryEndpoints.table
      APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
      AzureFunctionsJobHost__telemetryMode: 'OpenTelemetry'
      // The scaler reads the host.json file, not settings, and so starts an instance for each activity. That is billed whole.
      Lineup__Cores: string(maximumInstanceCount)
      Lineup__ReadyCores: string(alwaysReadyInstanceCount)
      Lineup__Rates__GbPerCore: string(instanceMemoryMB / 1024)
      Lineup__CoresPerRun: string(coresPerRun)
      Lineup__MostOpenRuns: string(mostOpenRuns)
      Lineup__KeepResultsDays: string(keepResultsDays)
      ...extraSettings
    }
  }
}

output name string = app.name
output api string = 'https://${app.properties.defaultHostName}/api/'
